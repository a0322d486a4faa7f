/** The everyday names of the models that each id covers. A name that fits two headers, such as `rdk-x3`, is left out. */

const pi = <const Model extends string>(...names: Array<Model>): ReadonlyArray<`raspberry-pi-${Model}`> =>
  names.map((name) => `raspberry-pi-${name}` as const)

export const models = {
  "raspberry-pi-rev1": pi("b-rev1", "1b-rev1", "model-b-rev1"),
  "raspberry-pi-rev2": pi("a", "1a", "model-a", "b-rev2", "1b-rev2", "model-b-rev2"),
  "raspberry-pi": [
    ...pi("a+", "1a+", "model-a+", "b+", "1b+", "model-b+"),
    ...pi("2", "2b", "2-b", "2-model-b"),
    ...pi("3", "3b", "3-b", "3-model-b", "3+", "3b+", "3-b+", "3-model-b+", "3a+", "3-a+", "3-model-a+"),
    ...pi("zero", "zero-w", "zero-wh", "zero-2", "zero-2-w", "zero-2w", "zero-2-wh")
  ],
  "raspberry-pi-4": pi("4b", "4-b", "4-model-b", "400"),
  "raspberry-pi-5": pi("5b", "5-b", "5-model-b", "500", "500+"),
  "raspberry-pi-cm": pi(
    "cm1",
    "cm3",
    "cm3+",
    "compute-module",
    "compute-module-1",
    "compute-module-3",
    "compute-module-3+"
  ),
  "raspberry-pi-cm4": pi("compute-module-4"),
  "raspberry-pi-cm4s": pi("compute-module-4s"),
  "raspberry-pi-cm5": pi("compute-module-5"),
  "beaglebone-black": ["beaglebone-black-wireless", "beaglebone-green", "beaglebone-green-wireless"],
  "orange-pi-pc": ["orangepi-pc"],
  "orange-pi-zero": ["orangepi-zero", "orange-pi-zero-lts"],
  "orange-pi-i96": ["orangepi-i96"],
  "orange-pi-2g-iot": ["orangepi-2g-iot"],
  "rdk-x3-v1": ["rdk-x3-1.0"],
  "rdk-x3-v2": ["rdk-x3-2.0"],
  "rdk-x3-module": ["rdk-x3-md"],
  "atomic-pi": ["atomicpi"],
  "banana-pro": ["bananapro", "lemaker-banana-pro"]
} as const

type OrPlus<Name> = Name | (Name extends `${infer Start}+` ? `${Start}-plus` : never)

/** A final `+` may be written `-plus`. */
export type ModelName<Id extends keyof typeof models> = OrPlus<(typeof models)[Id][number]>
