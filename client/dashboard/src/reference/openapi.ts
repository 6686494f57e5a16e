export interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  items?: Schema;
  properties?: Record<string, Schema>;
  oneOf?: Schema[];
}

interface Body {
  content?: Record<string, { schema?: Schema }>;
}

export interface Operation {
  summary?: string;
  description?: string;
  tags?: string[];
  parameters?: { name: string; in: string; required?: boolean; description?: string; schema?: Schema }[];
  requestBody?: Body;
  responses?: Record<string, Body>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components?: { schemas?: Record<string, Schema> };
}

const deepest = 4;

/** A schema as a sketch of the JSON that it describes. */
export function sketch(schema: Schema | undefined, document: OpenApi, depth = 0): unknown {
  if (schema?.$ref) {
    const name = schema.$ref.split("/").at(-1) ?? "";
    return depth >= deepest ? name : sketch(document.components?.schemas?.[name], document, depth);
  }
  if (schema?.oneOf) {
    return sketch(
      schema.oneOf.find(({ type }) => type !== "null"),
      document,
      depth,
    );
  }
  if (schema?.properties) {
    return Object.fromEntries(
      Object.entries(schema.properties).map(([name, member]) => [name, sketch(member, document, depth + 1)]),
    );
  }
  if (schema?.items) {
    return [sketch(schema.items, document, depth)];
  }
  return (schema?.enum ?? [schema?.type ?? "any"].flat()).map(String).join(" | ");
}
