/** vitest erases types, so the one test here has the compiler check this file, and with it `expectations`. */
import { expectTypeOf, it } from "@effect/vitest"
import {
  type GpioError,
  InputPin,
  InputPort,
  InterruptPin,
  InterruptPort,
  MonadGpio,
  OutputPin,
  OutputPort,
  type PinEvent,
  type PinHandle,
  type PinValue,
  type PortEvent,
  withInputPin,
  withInterruptPin,
  withOutputPin
} from "effect-gpio"
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import { expectToCompile } from "../../../test/harness/Compiler.js"

declare const result: <A, E, R>(effect: Effect.Effect<A, E, R>) => A
declare const needs: <A, E, R>(effect: Effect.Effect<A, E, R>) => R
/** The tags of the errors. It takes only an effect that needs no service. */
declare const errors: <A, E extends GpioError>(effect: Effect.Effect<A, E>) => E["_tag"]
/** The same, for one that may need the service and a scope. */
declare const errorsWithService: <A, E extends GpioError>(
  effect: Effect.Effect<A, E, MonadGpio | Scope.Scope>
) => E["_tag"]
declare const streamErrors: <A, E extends GpioError>(stream: Stream.Stream<A, E>) => E["_tag"]

type Use = "PinClosed" | "PinLost" | "GpioIoError"
type Change = Use | "PermissionDenied" | "InvalidArgument"
type Lookup = "InvalidPin" | "PermissionDenied" | "GpioIoError"
type Open = Lookup | "PinBusy" | "PinLost"
type OpenInput = Open | "InvalidArgument" | "NoDirectionAttribute" | "UnsupportedInputMode"
type OpenInterrupt = OpenInput | "NoEdgeAttribute"
type OpenOutput = Open | "InvalidArgument" | "NoDirectionAttribute" | "UnsupportedOutputMode"

export const expectations = {
  "a pin has only what its kind can do": (input: InputPin, button: InterruptPin, output: OutputPin, bus: InputPort) => {
    // @ts-expect-error an input cannot be written
    input.write("High")
    // @ts-expect-error nor can one that reports edges
    button.write("High")
    // @ts-expect-error nor can a port of inputs
    bus.write(1)
    // @ts-expect-error an output has no edges
    output.pollTimeout(0)
    // @ts-expect-error nor has a plain input
    input.pollTimeout(0)
    // @ts-expect-error a typed pin is not a handle, through which its direction could change
    MonadGpio.setPinOutputMode(input, "Default", "High")
    expectTypeOf<OutputPin>().not.toHaveProperty("poll")
    expectTypeOf<InterruptPin>().toExtend<InputPin>()
    expectTypeOf<OutputPin>().not.toExtend<InputPin>()
    expectTypeOf<OutputPort>().not.toExtend<InputPort>()
  },

  "values and options are spelled out": (output: OutputPin) => {
    // @ts-expect-error an output needs its options
    OutputPin.open(4)
    // @ts-expect-error initial is required
    OutputPin.open(4, { release: "Low" })
    // @ts-expect-error in the bracket form too
    withOutputPin(4, {}, () => Effect.void)
    // @ts-expect-error and for a port
    OutputPort.open([4], {})
    // @ts-expect-error "Input" is only a release
    OutputPin.open(4, { initial: "Input" })
    // @ts-expect-error a pull-up is an input's mode
    OutputPin.open(4, { initial: "Low", mode: "PullUp" })
    // @ts-expect-error a plain input is not debounced
    InputPin.open(4, { debounce: 10 })
    // @ts-expect-error a chip needs an offset
    InputPin.open({ chip: "soc" })
    // @ts-expect-error values start with a capital
    output.write("high")
    // @ts-expect-error a boolean would not say which level it means
    output.write(true)
    // @ts-expect-error an operation cannot be asked to catch what it cannot raise
    Effect.catchTag(output.read, "PinBusy", () => Effect.void)
  },

  "opening needs the service and a scope, and a bracket only the service": () => {
    expectTypeOf(needs(InputPin.open(4))).toEqualTypeOf<MonadGpio | Scope.Scope>()
    expectTypeOf(needs(OutputPin.open(4, { initial: "Low" }))).toEqualTypeOf<MonadGpio | Scope.Scope>()
    expectTypeOf(needs(withInputPin(4, {}, (pin) => pin.read))).toEqualTypeOf<MonadGpio>()
    expectTypeOf(needs(MonadGpio.withPin(4, MonadGpio.readPin))).toEqualTypeOf<MonadGpio>()
  },

  "opening names the errors of its own kind of pin": () => {
    expectTypeOf(errorsWithService(InputPin.open(4))).toEqualTypeOf<OpenInput>()
    expectTypeOf(errorsWithService(InputPort.open([4]))).toEqualTypeOf<OpenInput>()
    expectTypeOf(errorsWithService(InterruptPin.open(4))).toEqualTypeOf<OpenInterrupt>()
    expectTypeOf(errorsWithService(InterruptPort.open([4]))).toEqualTypeOf<OpenInterrupt>()
    expectTypeOf(errorsWithService(OutputPin.open(4, { initial: "Low" }))).toEqualTypeOf<OpenOutput>()
    expectTypeOf(errorsWithService(OutputPort.open([4], { initial: 0 }))).toEqualTypeOf<OpenOutput>()
    const use = () => Effect.void
    expectTypeOf(errorsWithService(withInputPin(4, {}, use))).toEqualTypeOf<OpenInput | "ReleaseFailed">()
    expectTypeOf(errorsWithService(withInterruptPin(4, {}, use))).toEqualTypeOf<OpenInterrupt | "ReleaseFailed">()
    expectTypeOf(errorsWithService(withOutputPin(4, { initial: "Low" }, use))).toEqualTypeOf<
      OpenOutput | "ReleaseFailed"
    >()
  },

  "an output's effects need no service and name only their own errors": (pin: OutputPin, port: OutputPort) => {
    expectTypeOf(errors(pin.read)).toEqualTypeOf<Use>()
    expectTypeOf(errors(pin.toggle)).toEqualTypeOf<Use>()
    expectTypeOf(errors(pin.write("High"))).toEqualTypeOf<Use | "InvalidArgument">()
    expectTypeOf(errors(pin.writeAll([]))).toEqualTypeOf<Use | "InvalidArgument">()
    expectTypeOf(errors(pin.pulse(1))).toEqualTypeOf<Use | "InvalidArgument">()
    expectTypeOf(errors(pin.getActiveLevel)).toEqualTypeOf<"PinClosed">()
    expectTypeOf(errors(pin.setActiveLevel("ActiveLow"))).toEqualTypeOf<Change>()
    expectTypeOf(errors(pin.toggleActiveLevel)).toEqualTypeOf<Use | "PermissionDenied">()
    expectTypeOf(errors(port.read)).toEqualTypeOf<Use>()
    expectTypeOf(errors(port.write(0))).toEqualTypeOf<Use | "InvalidArgument">()
  },

  "so do an input's": (pin: InterruptPin, port: InterruptPort) => {
    expectTypeOf(errors(pin.poll)).toEqualTypeOf<Use>()
    expectTypeOf(errors(pin.pollTimeout(1))).toEqualTypeOf<Use | "InvalidArgument">()
    expectTypeOf(errors(pin.waitFor("High"))).toEqualTypeOf<Use | "InvalidArgument" | "InvalidOperation">()
    expectTypeOf(errors(pin.getTrigger)).toEqualTypeOf<"PinClosed">()
    expectTypeOf(errors(pin.setTrigger("Disabled"))).toEqualTypeOf<Change | "NoEdgeAttribute">()
    expectTypeOf(errors(port.read)).toEqualTypeOf<Use>()
    expectTypeOf(streamErrors(pin.events)).toEqualTypeOf<Use>()
    expectTypeOf(streamErrors(port.events)).toEqualTypeOf<Use>()
    expectTypeOf(result(pin.poll)).toEqualTypeOf<PinValue>()
    expectTypeOf(result(pin.pollTimeout(1))).toEqualTypeOf<Option.Option<PinValue>>()
    expectTypeOf<Stream.Stream.Success<typeof pin.events>>().toEqualTypeOf<PinEvent>()
    expectTypeOf<Stream.Stream.Success<typeof port.events>>().toEqualTypeOf<PortEvent>()
    expectTypeOf<PinEvent["timestamp"]>().toEqualTypeOf<bigint>()
  },

  "and so do the service's own": (gpio: MonadGpio, handle: PinHandle) => {
    type NoDirection = "NoDirectionAttribute"
    type Unpollable = "NoEdgeAttribute" | "InvalidOperation"
    expectTypeOf(errors(gpio.pins)).toEqualTypeOf<"PermissionDenied" | "GpioIoError">()
    expectTypeOf(errors(gpio.chips)).toEqualTypeOf<"PermissionDenied" | "GpioIoError">()
    expectTypeOf(errors(gpio.lineInfo(4))).toEqualTypeOf<Lookup>()
    expectTypeOf(errors(Effect.scoped(gpio.watchLineInfo([4])))).toEqualTypeOf<
      Lookup | "PinLost" | "InvalidArgument" | "InvalidOperation"
    >()
    expectTypeOf(errors(gpio.pinCapabilities(4))).toEqualTypeOf<Open>()
    expectTypeOf(errors(gpio.openPin(4))).toEqualTypeOf<Open>()
    expectTypeOf(errors(gpio.closePin(handle))).toEqualTypeOf<"ReleaseFailed">()
    expectTypeOf(errors(gpio.withPin(4, () => Effect.void))).toEqualTypeOf<Open | "ReleaseFailed">()
    expectTypeOf(errors(gpio.getPinDirection(handle))).toEqualTypeOf<"PinClosed" | NoDirection>()
    expectTypeOf(errors(gpio.getPinInputMode(handle))).toEqualTypeOf<"PinClosed" | NoDirection | "InvalidOperation">()
    expectTypeOf(errors(gpio.getPinOutputMode(handle))).toEqualTypeOf<"PinClosed" | NoDirection | "InvalidOperation">()
    expectTypeOf(errors(gpio.setPinInputMode(handle, "Default"))).toEqualTypeOf<
      Change | NoDirection | "UnsupportedInputMode"
    >()
    expectTypeOf(errors(gpio.setPinOutputMode(handle, "Default", "Low"))).toEqualTypeOf<
      Change | NoDirection | "UnsupportedOutputMode"
    >()
    expectTypeOf(errors(gpio.getPinInterruptMode(handle))).toEqualTypeOf<"PinClosed" | "NoEdgeAttribute">()
    expectTypeOf(errors(gpio.setPinInterruptMode(handle, "Disabled"))).toEqualTypeOf<Change | Unpollable>()
    expectTypeOf(errors(gpio.getPinActiveLevel(handle))).toEqualTypeOf<"PinClosed">()
    expectTypeOf(errors(gpio.setPinActiveLevel(handle, "ActiveLow"))).toEqualTypeOf<Change>()
    expectTypeOf(errors(gpio.togglePinActiveLevel(handle))).toEqualTypeOf<Use | "PermissionDenied">()
    expectTypeOf(errors(gpio.readPin(handle))).toEqualTypeOf<Use>()
    expectTypeOf(errors(gpio.writePin(handle, "Low"))).toEqualTypeOf<Change>()
    expectTypeOf(errors(gpio.togglePin(handle))).toEqualTypeOf<Use | "PermissionDenied">()
    expectTypeOf(errors(gpio.pollPin(handle))).toEqualTypeOf<Use | Unpollable>()
    expectTypeOf(errors(gpio.pollPinTimeout(handle, 0))).toEqualTypeOf<Use | Unpollable | "InvalidArgument">()
  }
}

it("the compiler accepts and refuses what this file expects it to", () => expectToCompile(import.meta.url))
