import { expect, it } from "@effect/vitest"
import { Effect, Exit, Scope } from "effect"
import { MockButton } from "effect-gpio/mock"
import { once } from "node:events"
import { connect } from "node:net"
import { during, levels, onBoth, onCdev } from "../../../test/harness/Mock.js"
import { command } from "../src/Example.js"
import * as Flag from "../src/Flag.js"
import { example, serve } from "../src/WebApi.js"
import { transcript } from "./Transcript.js"

const pulledUp = { lines: { 27: { pull: "Up" } } } as const

const server = Effect.gen(function* () {
  const { errors, record } = yield* transcript
  const { options } = yield* Flag.parse(example.flags, ["--real", "--port", "0"])
  const url = yield* record(serve(options))
  const request = (path: string, init?: RequestInit) =>
    Effect.promise(async () => {
      const response = await fetch(url + path, init)
      return [response.status, await response.text()] as const
    })
  const put = (body: string) =>
    request("/led", { method: "PUT", body, headers: { "content-type": "application/json" } })
  return { errors, options, put, request, url }
})

onBoth("it listens on loopback, reads the door and switches the LED", pulledUp, function* () {
  const { put, request, url } = yield* server
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
  expect(yield* request("/door")).toEqual([200, `{"open":true}`])
  yield* during(20, (yield* MockButton.make(27)).press)
  expect(yield* request("/door")).toEqual([200, `{"open":false}`])
  expect(yield* put(`{"on":true}`)).toEqual([200, `{"on":true}`])
  expect(yield* request("/led")).toEqual([200, `{"on":true}`])
  yield* put(`{"on":false}`)
  expect(yield* levels(17)).toEqual(["Low", "High", "Low"])
})

onCdev("a bad body gets 400, and moves no wire", pulledUp, function* () {
  const { put } = yield* server
  const long = `{"on":true}${" ".repeat(2000)}`
  for (const body of ["", "{", "null", "true", "{}", `{"on":"true"}`, `{"on":1}`, `{"on":true,"pin":4}`, long]) {
    expect([body, (yield* put(body))[0]]).toEqual([body, 400])
  }
  expect(yield* levels(17)).toEqual(["Low"])
})

onCdev("a pin that fails gets 503, and the server goes on", pulledUp, function* (circuit) {
  const { errors, put } = yield* server
  yield* circuit.injectFault({ code: "EIO" })
  expect([(yield* put(`{"on":true}`))[0], (yield* put(`{"on":true}`))[0]]).toEqual([503, 200])
  expect(errors).toEqual([expect.stringContaining("GpioIoError")])
})

onCdev("it describes itself in OpenAPI", pulledUp, function* () {
  const { request } = yield* server
  const { paths } = JSON.parse((yield* request("/openapi.json"))[1])
  expect(Object.keys(paths)).toEqual(["/door", "/led"])
  expect(Object.keys(paths["/led"].put.responses)).toEqual(["200", "400", "503"])
  expect((yield* request("/docs"))[1]).toContain("<title>A door and an LED")
})

onCdev("a port that is taken is an error that says what to do", pulledUp, function* () {
  const { options, url } = yield* server
  const error = yield* Effect.flip(serve({ ...options, door: 1, led: 2, port: Number(new URL(url).port) }))
  expect(error.message).toMatch(/EADDRINUSE.*another --host or --port/)
})

onCdev("stopping turns the LED off, even with a client in mid-request", pulledUp, function* () {
  const scope = yield* Scope.make()
  const { put, url } = yield* Scope.extend(server, scope)
  const client = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => client.destroy())
  yield* Effect.promise(() => once(client, "connect"))
  client.write("PUT /led HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 11\r\n\r\n{")
  yield* put(`{"on":true}`)
  yield* Scope.close(scope, Exit.void)
  client.destroy()
  expect(yield* levels(17)).toEqual(["Low", "High", "Low"])
})

it.live("on the mock it calls itself, and ends", () =>
  Effect.gen(function* () {
    const { out, record } = yield* transcript
    expect(yield* record(command("WebApi.ts", example, []))).toBe(0)
    expect(out).toContain(`PUT /led {"on":true} -> 200 {"on":true}`)
  })
)
