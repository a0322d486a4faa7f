// The only Node to be had for the emulated ARMv6 is 18. These are the methods of Node 20 that the package uses.
const ofACopy = {
  toSorted: (copy, compare) => copy.sort(compare),
  toReversed: (copy) => copy.reverse(),
  with: (copy, index, value) => (copy.splice(index, 1, value), copy)
}

for (const [name, change] of Object.entries(ofACopy)) {
  // oxlint-disable-next-line no-extend-native
  Object.defineProperty(Array.prototype, name, {
    value(...args) {
      return change([...this], ...args)
    }
  })
}
