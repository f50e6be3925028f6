import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { choice, XMLChoice } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import { Pom } from './maven.js';
import { MSBuildProject } from './msbuild.js';
import { setVersion } from './project.js';

const ProjectFile = XMLChoice(choice({ project: Pom, Project: MSBuildProject }));

/** The file with `name` at `version`, and a unified diff, which is empty if it was at that version already. */
export function bump(file: string, input: Uint8Array, name: string, version: string) {
  const document = edit(ProjectFile, input, { caseInsensitive: true });
  const before = document.toString();
  setVersion(document.value.value, name, version);
  const after = document.toString();
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const diff = after === before ? '' : createTwoFilesPatch(file, file, before, after, undefined, undefined, options);
  return { bytes: document.toBytes(), diff };
}
