import './stated-types.js';
import { omittedType } from './omitted-type.js';

console.log(omittedType());
