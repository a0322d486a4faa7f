/** A way to hang something on a pin that is no public member, and the way to get it back. A spread copies it. */
export const mark = <A>(
  name: string
): readonly [<Pin extends object>(pin: Pin, value: A) => Pin, (pin: object) => A | undefined] => {
  const key = Symbol.for(`effect-gpio/${name}`)
  return [
    (pin, value) => (value === undefined ? pin : Object.assign(pin, { [key]: value })),
    (pin) => Reflect.get(pin, key)
  ]
}
