export { Boards, type HeaderPin, type Pinout } from "./Boards.js"
export type { BoardId } from "./Known.js"
export type { PinName } from "./PinName.js"
