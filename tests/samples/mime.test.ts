import { describe, expect, it } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { MimeDatabase } from '../../samples/mime/database.js';

const DOCUMENT = `<!DOCTYPE mime-info [
  <!ATTLIST mime-info xmlns CDATA #FIXED "http://www.freedesktop.org/standards/shared-mime-info">
]>
<mime-info>
  <mime-type type="text/x-recipe">
    <comment>Recipe</comment>
    <comment xml:lang="de">Rezept</comment>
    <glob pattern="*.recipe"/>
    <magic priority="80">
      <match type="string" value="RCP " offset="0:8"><match type="byte" value="0x01" offset="12" mask="0x0f"/></match>
    </magic>
    <glob pattern="RECIPE" weight="10" case-sensitive="true"/>
    <sub-class-of type="text/plain"/>
  </mime-type>
  <mime-type type="x-content/cookbook">
    <glob-deleteall/>
    <treemagic><treematch path="recipes" type="directory" non-empty="true"/></treemagic>
  </mime-type>
</mime-info>`;

describe('the MIME database', () => {
  const decode = (xml: string) => new XMLDecoder({ unknownKeys: 'throw' }).decode(MimeDatabase, xml);

  it("keeps each type's children in document order", () => {
    const inner = { type: 'byte', value: '0x01', offset: '12', mask: '0x0f', matches: [] };
    const outer = { type: 'string', value: 'RCP ', offset: '0:8', matches: [inner] };
    const folder = { path: 'recipes', type: 'directory', nonEmpty: true, matches: [] };
    expect(decode(DOCUMENT).types).toEqual([
      {
        type: 'text/x-recipe',
        details: [
          { kind: 'comment', value: { text: 'Recipe' } },
          { kind: 'comment', value: { language: 'de', text: 'Rezept' } },
          { kind: 'glob', value: { pattern: '*.recipe', weight: 50 } },
          { kind: 'magic', value: { priority: 80, matches: [outer] } },
          { kind: 'glob', value: { pattern: 'RECIPE', weight: 10, caseSensitive: true } },
          { kind: 'sub-class-of', value: { type: 'text/plain' } },
        ],
      },
      {
        type: 'x-content/cookbook',
        details: [{ kind: 'glob-deleteall' }, { kind: 'treemagic', value: { priority: 50, matches: [folder] } }],
      },
    ]);
  });

  it('counts the children by kind', () => {
    expect(Object.fromEntries(decode(DOCUMENT).countDetails())).toEqual({
      comment: 2,
      glob: 2,
      magic: 1,
      'sub-class-of': 1,
      'glob-deleteall': 1,
      treemagic: 1,
    });
  });

  it('round-trips', () => {
    const database = decode(DOCUMENT);
    expect(decode(new XMLEncoder({ indent: 2 }).encode(database))).toStrictEqual(database);
  });
});
