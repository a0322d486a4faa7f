import { type Command, command } from "../syntax/Command.js"
import * as Operands from "../syntax/Operands.js"
import { bash, fish, zsh } from "../syntax/Shells.js"
import { print } from "../views/Print.js"

const shells = { bash, zsh, fish }

export const completions = (commands: () => ReadonlyArray<Command>): Command =>
  command({
    name: "completions",
    summary: "Print a shell's completion script",
    details: "It completes commands, flags and their values.",
    examples: [
      "bash >> ~/.bashrc",
      "zsh > ~/.zfunc/_effect-gpio",
      "fish > ~/.config/fish/completions/effect-gpio.fish"
    ],
    operands: Operands.word(["bash", "zsh", "fish"]),
    *run(shell) {
      yield* print(shells[shell](commands()))
    }
  })
