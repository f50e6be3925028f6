import { describe, expect, it } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { generate, loadModels } from 'xml-codable/generate';
import { run, XSI } from '../xsd/modules.js';
import { attribute, choice, element, extension, sequence, type } from '../xsd/parts.js';
import { schema } from './schemas.js';

const text = schema(
  type('Fa', sequence(element('P_13_1'), choice(element('cash'), element('card'))) + attribute('id')) +
    type('Korekta', extension('Fa', sequence(element('reason')))) +
    `<xs:element name="Faktura"><xs:complexType>${sequence(element('fa', 'Fa'))}</xs:complexType></xs:element>`,
);
const inputs = [{ name: 'fa.xsd', text }];
const XML = `<Faktura><fa ${XSI} xsi:type="Korekta" id="1"><P_13_1>2</P_13_1><cash>3</cash><reason>4</reason></fa></Faktura>`;

describe('names', () => {
  const names = {
    Faktura: 'Invoice',
    Korekta: 'Correction',
    AnyRoot: 'AnyDocument',
    'Fa.p131': 'net',
    'Korekta.id': 'reason',
    'Korekta.reason': 'id',
    'FaChoice.cash': 'notes',
  };

  it.each([
    ['printed', async () => run((await generate(inputs, { names })).source)],
    ['loaded', () => loadModels(inputs, { names })],
  ])('renames classes, fields and cases of a %s module, and leaves the XML as it was', async (_, load) => {
    const exports = await load();
    expect(Object.keys(exports).sort()).toEqual(['AnyDocument', 'Correction', 'Fa', 'FaChoice', 'Invoice']);
    const invoice = new XMLDecoder().decode(exports.Invoice, XML);
    expect(invoice).toEqual({ fa: { reason: 1, net: 2, choice: { kind: 'notes', value: 3 }, id: 4 } });
    const { Faktura } = await loadModels(inputs);
    expect(new XMLEncoder().encode(invoice)).toBe(new XMLEncoder().encode(new XMLDecoder().decode(Faktura, XML)));
  });

  it.each([
    [{ faktura: 'A' }, '--name faktura: nothing that is generated has this name: did you mean Faktura?'],
    [{ P_13_1: 'a' }, '--name P_13_1: nothing that is generated has this name: did you mean Fa.p131?'],
    [{ Fa: 'A', 'A.p131': 'a' }, '--name A.p131: nothing that is generated has this name: did you mean Fa.p131?'],
    [{ 'Faktura.P_13_1': 'a' }, 'nothing that is generated has this name: did you mean Fa.p131?'],
    [{ Other: 'A' }, '--name Other: nothing that is generated has this name: write Class or Class.field'],
    [{ Fa: 'Korekta' }, '--name Fa=Korekta: the name is taken'],
    [{ Fa: 'XMLElement' }, '--name Fa=XMLElement: the name is reserved'],
    [{ Fa: 'class' }, '--name Fa=class: the name is reserved'],
    [{ Fa: 'a b' }, `--name Fa=a b: "a b" can't be a name in JavaScript`],
    [{ 'Fa.id': '__proto__' }, `"__proto__" can't be a name`],
    [{ 'Fa.id': 'constructor' }, '--name Fa.id=constructor: the name is reserved'],
    [{ 'Fa.id': 'reason' }, '--name Fa.id=reason: the name is taken in Korekta'],
    [{ 'Fa.id': 'a', 'Korekta.id': 'b' }, '--name Korekta.id=b: the name differs from that for Fa.id, the same field'],
  ])('refuses %j', async (given, message) => {
    await expect(generate(inputs, { names: given })).rejects.toThrow(message);
  });
});
