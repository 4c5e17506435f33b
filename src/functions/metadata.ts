import type { FunctionDefinition } from "./definition";
import { FUNCTIONS } from "./registry";

/** The address in the built files. `netzentgelt site` and `serve` put their own in its place. */
export const DEVELOPMENT_URL = "https://localhost:3000/";
export const REFERENCE_PAGE = "funktionen.html";

/** "NAME(op; kWh; [stichtag])". */
export function signatureOf({ name, parameters }: FunctionDefinition): string {
  return `${name}(${parameters.map((one) => (one.optional ? `[${one.name}]` : one.name)).join("; ")})`;
}

export function exampleOf({ name, example }: FunctionDefinition): string {
  return `=${name}(${example})`;
}

/**
 * The content of functions.json. Every argument is a matrix of anything, so that ranges broadcast
 * and Excel converts nothing; errors are let in, so that one bad cell spoils only its own result.
 */
export function functionsMetadata(): object {
  return {
    allowCustomDataForDataTypeAny: true,
    allowErrorForDataTypeAny: true,
    functions: Object.values(FUNCTIONS).map(({ name, help, parameters }) => ({
      id: name,
      name,
      description: help,
      helpUrl: `${DEVELOPMENT_URL}${REFERENCE_PAGE}#${name}`,
      parameters: parameters.map((parameter) => ({
        name: parameter.name,
        description: parameter.help,
        type: "any",
        dimensionality: "matrix",
        ...(parameter.optional && { optional: true }),
      })),
      result: { type: "any", dimensionality: "matrix" },
    })),
  };
}
