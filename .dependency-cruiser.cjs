// The walls and floors of docs/architecture.md. Each package's package.json gives its floor and what it needs.
const { readdirSync } = require("node:fs")

const packages = readdirSync(`${__dirname}/packages`).map((name) => ({
  ...require(`./packages/${name}/package.json`),
  name
}))
const anyOf = (chosen) => `^packages/(${chosen.map(({ name }) => name).join("|")})/`
const forbid = (name, from, to) => ({ name, severity: "error", from: { path: from }, to })

module.exports = {
  forbidden: [
    forbid("crosses-a-wall", "^packages/([^/]+)/", { path: "^packages/.*/internal/", pathNot: "^packages/$1/" }),
    forbid("closes-a-circle", "^packages/", { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    forbid("leads-nowhere", "^packages/", { couldNotResolve: true }),
    ...packages.flatMap(({ dependencies, floor, name }) => {
      const [from, needs] = [`^packages/${name}/`, Object.keys(dependencies)]
      const declared = needs.map((need) => `/node_modules/${need}/|^${need.replace("@effect-gpio", "packages")}/`)
      return [
        forbid("runs-upward", from, { path: anyOf(packages.filter((other) => other.floor >= floor)), pathNot: from }),
        forbid("is-not-declared", from, {
          dependencyTypesNot: ["core"],
          pathNot: [from, "^package.json$", ...declared]
        })
      ]
    })
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] }
  }
}
