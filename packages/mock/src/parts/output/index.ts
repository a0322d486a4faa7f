export { MockMotor } from "./MockMotor.js"
export { MockShiftRegister } from "./MockShiftRegister.js"
