/**
 * The kernel does not wake a wait on a sysfs file that it removes, but it announces the removal on its device-event
 * socket. One socket serves every wait. Where it cannot be had, the loss shows at the next read.
 */
import { Abi } from "@effect-gpio/abi/LibcConstants"
import type { Libc } from "../Libc.js"

const listeners = new Set<() => void>()
const scratch = new Uint8Array(new ArrayBuffer(8))
let stop: (() => void) | undefined

const listen = (libc: Libc): (() => void) | undefined => {
  const socket = libc.socket(Abi.AF_NETLINK, Abi.SOCK_DGRAM | Abi.SOCK_CLOEXEC, Abi.NETLINK_KOBJECT_UEVENT)
  if (socket < 0) return undefined
  // struct sockaddr_nl: the family, any port, and the kernel's own group.
  const address = new Uint8Array(new Uint32Array([Abi.AF_NETLINK, 0, 1]).buffer)
  if (libc.bind(socket, address, address.length) < 0) return void libc.close(socket)
  const unwatch = libc.onReadable(socket, () => {
    // What the events say does not matter: each listener asks its own descriptor.
    while (libc.read(socket, libc.addressOf(scratch), scratch.length) > 0);
    for (const listener of listeners) listener()
  })
  return () => {
    unwatch()
    libc.close(socket)
  }
}

/** Calls `listener` after any device has come or gone. Gives the way to stop. */
export const onDeviceEvent = (libc: Libc, listener: () => void): (() => void) => {
  stop ??= listen(libc)
  listeners.add(listener)
  return () => {
    listeners.delete(listener)
    if (listeners.size > 0) return
    stop?.()
    stop = undefined
  }
}
