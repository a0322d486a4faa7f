import { fileURLToPath } from "node:url"
import { expect } from "@effect/vitest"
import ts from "typescript"

export const compilerOptions = (directory: string): ts.CompilerOptions => {
  const { config } = ts.readConfigFile(`${directory}/tsconfig.json`, ts.sys.readFile)
  return ts.parseJsonConfigFileContent(config, ts.sys, directory).options
}

/** vitest erases types, so a test of types has the compiler check its own file. */
export const expectToCompile = (url: string): void => {
  const file = fileURLToPath(url)
  const program = ts.createProgram([file], compilerOptions(fileURLToPath(new URL("../..", import.meta.url))))
  const source = program.getSourceFile(file)
  expect(source).toBeDefined()
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, source), ts.createCompilerHost({}))).toBe("")
}
