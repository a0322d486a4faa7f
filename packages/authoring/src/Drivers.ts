/** What the kernel's drivers do that a program cannot ask them. Each fact was read in the driver that is named. */
import type { ChipInfo } from "@effect-gpio/language/LineInfo"

type Chip = Pick<ChipInfo, "label" | "parent">

export const isBroadcom = ({ label }: Chip): boolean => /^pinctrl-bcm(2835|2711|7211)$/.test(label)
export const isRp1 = ({ label }: Chip): boolean => label === "pinctrl-rp1"
const isOmap = ({ label, parent }: Chip): boolean =>
  /^gpio(-\d+-\d+)?$/.test(label) && parent?.endsWith(".gpio") === true

/**
 * Claiming a line and giving it up is enough to change it. `pinctrl-bcm2835.c` and `pinctrl-rp1.c` take it off its
 * UART or bus; the first, and `gpio-omap.c`, make an output an input.
 */
export const claimDisturbs = (chip: Chip): boolean => isBroadcom(chip) || isRp1(chip) || isOmap(chip)

/**
 * The drivers of Rockchip, Amlogic and Intel's Cherry Trail select GPIO at a claim, whatever had the pin. They leave
 * an output as it is.
 */
export const selectsGpio = ({ label }: Chip): boolean =>
  /^(gpio\d|(periphs|aobus|cbus)-banks|ao-bank|INT33FF:\d+)$/.test(label)

/** `pinctrl-owl.c` turns a line's output on at a claim. */
export const drivesAtClaim = ({ label }: Chip): boolean => /^(b01b0000|e01b0000)\.pinctrl$/.test(label)

/**
 * An input reads truly only once its direction has been set. `pinctrl-rp1.c` turns a pad's input buffer on only then,
 * and a line of `pinctrl-owl.c` drives its wire until then.
 */
export const readsOnlyOnceSet = (chip: Chip): boolean => isRp1(chip) || drivesAtClaim(chip)

/** `gpio-rda.c` accepts edges on any line, but only a bank's first eight have them, and the others' settings land on those. */
export const fakesInterrupt = ({ chip, offset }: { readonly chip: Chip; readonly offset: number }): boolean =>
  offset >= 8 && /^2093[012]000\.gpio[abd]$/.test(chip.label)
