// Only as much of a project, or of Directory.Packages.props, as leads to versions. Its names ignore case.

import { dictionary, XMLAttribute, XMLElement, XMLElementAndAttribute, XMLType } from 'xml-codable';
import { type Project, Property } from './project.js';

@XMLType({ keyStrategy: 'pascalCase' })
class Package {
  @XMLAttribute(String, { optional: true }) include?: string;
  @XMLAttribute(String, { optional: true }) update?: string;
  @XMLElementAndAttribute(String, { optional: true }) version?: string;
}

class ItemGroup {
  @XMLElement([Package], { key: 'PackageReference' }) references!: Package[];
  @XMLElement([Package], { key: 'PackageVersion' }) versions!: Package[];
}

export class MSBuildProject implements Project {
  @XMLElement([dictionary([Property])], { key: 'PropertyGroup' }) propertyGroups!: Record<string, Property[]>[];
  @XMLElement([ItemGroup], { key: 'ItemGroup' }) itemGroups!: ItemGroup[];

  dependenciesNamed(name: string): Package[] {
    const packages = this.itemGroups.flatMap(({ references, versions }) => [...references, ...versions]);
    return packages.filter(({ include, update }) => isSame(include ?? update ?? '', name));
  }

  propertiesBehind(version: string): Property[] | undefined {
    const name = /^\$\(([^)]+)\)$/.exec(version)?.[1];
    if (name === undefined) return undefined;
    const all = this.propertyGroups.flatMap((group) => Object.entries(group));
    return all.flatMap(([key, definitions]) => (isSame(key, name) ? definitions : []));
  }
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
