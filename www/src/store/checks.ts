// The parts that the checks of stored records are made of.

type Kind = "string" | "number";

export function has(record: Record<string, unknown>, kind: Kind, ...fields: string[]): boolean {
  return fields.every((field) => typeof record[field] === kind);
}

export function isOptional(value: unknown, kind: Kind): boolean {
  return value === undefined || typeof value === kind;
}

export function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}
