import { type Element, XMLAnyElement, XMLText } from 'xml-codable';

/** A named value. A few hold markup, which the second field lets pass. */
export class Property {
  @XMLText(String) text!: string;
  @XMLAnyElement() markup!: Element[];
}

export interface Dependency {
  version?: string;
}

/** What both kinds of project file can tell. */
export interface Project {
  dependenciesNamed(name: string): Dependency[];
  /** The definitions of the property that a version refers to. Undefined if it is no such reference. */
  propertiesBehind(version: string): Property[] | undefined;
}

/** Sets the version wherever the project states one for `name`, or in the property that it takes it from. */
export function setVersion(project: Project, name: string, version: string): void {
  const named = project.dependenciesNamed(name);
  if (named.length === 0) throw new Error(`it has no dependency named ${name}`);
  const versioned = named.filter((dependency) => dependency.version !== undefined);
  if (versioned.length === 0) throw new Error(`it states no version for ${name}: that is managed in another file`);
  for (const dependency of versioned) {
    const properties = project.propertiesBehind(dependency.version!);
    if (properties === undefined) dependency.version = version;
    else if (properties.length === 0) throw new Error(`${dependency.version} is not a property of this file`);
    else for (const property of properties) property.text = version;
  }
}
