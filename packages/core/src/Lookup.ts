import type { Registry } from "./internal/Registry.js"
import { RegistryKey } from "./internal/Service.js"
import type { MonadGpio } from "./MonadGpio.js"

/** A service's lines and interpreter, for tools. `lineInfo` lists the chips anew each time, which is slow for many lines. */
export const lookupOf = (gpio: MonadGpio): Pick<Registry, "find" | "interpreter"> => gpio[RegistryKey] as Registry
