// Some types, such as `ChoiceOf`, are here only because the compiler must name them in a user's declaration files.

export type { Document, Element } from '@xmldom/xmldom';
export type {
  ChoiceDecodingContainer,
  Decoder,
  KeyedDecodingContainer,
  SingleValueDecodingContainer,
  UnkeyedDecodingContainer,
} from './decoder/manual/containers.js';
export type { DecodeOptions, DecoderOptions, DecodeStreamOptions } from './decoder/options.js';
export { type DeepPartial, type SafeDecodeResult, XMLDecoder, type XMLInput } from './decoder/xml-decoder.js';
export type {
  ChoiceEncodingContainer,
  Encoder,
  KeyedEncodingContainer,
  SingleValueEncodingContainer,
  UnkeyedEncodingContainer,
} from './encoder/manual/containers.js';
export type { EncodeOptions, EncoderOptions } from './encoder/options.js';
export { XMLEncoder } from './encoder/xml-encoder.js';
export {
  type CodingKey,
  DecodingError,
  type DecodingErrorKind,
  EncodingError,
  LimitError,
  type MismatchCode,
  type MismatchDetails,
  type MismatchHandler,
  ModelError,
  type Repair,
  XMLError,
  XMLSyntaxError,
} from './errors.js';
export type { KeyStrategy } from './keys/key-strategy.js';
export { defineModel, type ModelDecorator, XMLRoot, XMLType } from './model/decorators/class.js';
export { create } from './model/create.js';
export type {
  ElementDecoratorFactory,
  EmptyCaseFactory,
  FieldDecorator,
  FieldDecoratorFactory,
  FixedDecoratorFactory,
  TextDecoratorFactory,
} from './model/decorators/signatures.js';
export {
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLElementAndAttribute,
  XMLInline,
  XMLInnerXML,
  XMLText,
} from './model/decorators/field.js';
export type { Init } from './model/init.js';
export type { CodingOptions, FieldOptions, NodeStrategy, TypeOptions } from './model/options/options.js';
export { rootKeyOf } from './model/declarations.js';
export {
  type Cases,
  choice,
  type ChoiceOf,
  type CodableType,
  dictionary,
  type EmptyCase,
  enumOf,
  Flag,
  type Infer,
  Int,
  type Model,
  nullable,
  type Payload,
  scalar,
  tokens,
  type TypeDescriptor,
  union,
  type UnionOf,
} from './model/types.js';
export type { BooleanStrategy } from './scalars/boolean.js';
export type { CodingContext } from './scalars/codec.js';
export type { DataStrategy } from './scalars/data/strategy.js';
export type { DateStrategy } from './scalars/date/strategy.js';
export type { XMLSource } from './xml/chunk-source.js';
export type { XMLHeader } from './xml/header.js';
export type { Limits } from './xml/read-options.js';
export { type ValidateOptions, validateStream } from './decoder/document/validate-stream.js';
export type { SchemaRule } from './model/options/options.js';
