// Only as much of a POM as leads to versions. With no namespaces, the model reads any default one, or none.

import { dictionary, XMLElement } from 'xml-codable';
import { type Project, Property } from './project.js';

class Artifact {
  @XMLElement(String, { optional: true }) groupId?: string;
  @XMLElement(String) artifactId!: string;
  @XMLElement(String, { optional: true }) version?: string;
}

class Plugin extends Artifact {
  @XMLElement([Artifact], { key: 'dependency', wrapper: 'dependencies' }) dependencies!: Artifact[];
}

class Profile {
  @XMLElement(dictionary([Property]), { optional: true }) properties?: Record<string, Property[]>;
  @XMLElement([Artifact], { key: 'dependency', wrapper: 'dependencyManagement/dependencies' }) managed!: Artifact[];
  @XMLElement([Artifact], { key: 'dependency', wrapper: 'dependencies' }) dependencies!: Artifact[];
  @XMLElement([Plugin], { key: 'plugin', wrapper: 'build/pluginManagement/plugins' }) managedPlugins!: Plugin[];
  @XMLElement([Plugin], { key: 'plugin', wrapper: 'build/plugins' }) plugins!: Plugin[];
}

export class Pom extends Profile implements Project {
  @XMLElement(Artifact, { optional: true }) parent?: Artifact;
  @XMLElement([Profile], { key: 'profile', wrapper: 'profiles' }) profiles!: Profile[];

  /** `name` is `artifactId` or `groupId:artifactId`. */
  dependenciesNamed(name: string): Artifact[] {
    const artifacts = [this, ...this.profiles].flatMap(({ managed, dependencies, managedPlugins, plugins }) => [
      ...managed,
      ...dependencies,
      ...[...managedPlugins, ...plugins].flatMap((plugin) => [plugin, ...plugin.dependencies]),
    ]);
    const named = [...artifacts, ...(this.parent ? [this.parent] : [])].filter(
      ({ groupId, artifactId }) => name === artifactId || name === `${groupId}:${artifactId}`,
    );
    const groups = new Set(named.flatMap(({ groupId }) => groupId ?? []));
    if (groups.size > 1) throw new Error(`${name} is in the groups ${[...groups].join(' and ')}: write GROUP:${name}`);
    return named;
  }

  propertiesBehind(version: string): Property[] | undefined {
    const name = /^\$\{([^}]+)\}$/.exec(version)?.[1];
    if (name === undefined) return undefined;
    const all = [this, ...this.profiles].flatMap(({ properties = {} }) => Object.entries(properties));
    return all.flatMap(([key, definitions]) => (key === name ? definitions : []));
  }
}
