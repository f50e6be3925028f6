// Writes the API reference to site/api, from the doc comments of every entry. Fails if an export has none.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Application, Converter, ReflectionKind } from 'typedoc';
import { ENTRIES } from './entries.mjs';

const site = fileURLToPath(new URL('..', import.meta.url));
// The check of the site names another checkout, to see that a missing comment is found.
const [checkout = join(site, '..'), out = join(site, 'api')] = process.argv.slice(2);

const app = await Application.bootstrapWithPlugins({
  plugin: [fileURLToPath(import.meta.resolve('typedoc-plugin-markdown'))],
  name: 'API reference',
  entryPoints: ENTRIES.map(({ source }) => join(checkout, source)),
  tsconfig: join(checkout, 'tsconfig.json'),
  out,
  logLevel: 'Warn',
  readme: 'none',
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  excludeProtected: true,
  validation: { notExported: false, invalidLink: true },
  groupOrder: ['Classes', 'Functions', 'Variables', '*'],
  sortEntryPoints: false,
  router: 'module',
  entryFileName: 'index',
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  sanitizeComments: true,
  expandObjects: true,
  expandParameters: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true, hideSources: true },
});

app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  // How `instanceof` works is no business of a reader's.
  for (const method of project.getReflectionsByKind(ReflectionKind.Method)) {
    if (method.name === '[hasInstance]') project.removeReflection(method);
  }
  for (const module of project.children) {
    module.name = module.name === 'index' ? 'xml-codable' : `xml-codable/${module.name}`;
  }
});

/** An overloaded function counts as documented if one of its signatures is. */
function isDocumented(member) {
  if (member.kindOf(ReflectionKind.Reference)) return true;
  return [member, ...(member.signatures ?? [])].some((part) => part.comment?.summary.length);
}

const project = await app.convert();
if (!project) process.exit(1);
app.validate(project);
for (const module of project.children) {
  for (const member of module.children ?? []) {
    if (!isDocumented(member)) app.logger.error(`${module.name} exports ${member.name} with no doc comment`);
  }
}
await app.generateOutputs(project);
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exit(1);
