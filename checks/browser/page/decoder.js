import { defineModel, XMLAnyElement, XMLDecoder } from 'xml-codable';
import { report } from './report.js';

const Rest = defineModel(class {}, { others: XMLAnyElement() });

report({
  kept: () => new XMLDecoder().decode(Rest, '<r><a k="v">1</a></r>').others.map(String),
  lenient: () => new XMLDecoder({ lenient: true }).decode(String, '<a>&eacute;</a>'),
});
