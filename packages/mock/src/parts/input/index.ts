export { MockButton, type MockButtonOptions } from "./MockButton.js"
export { MockDistanceSensor, type MockDistanceSensorOptions } from "./MockDistanceSensor.js"
export { MockRotaryEncoder, type MockRotaryEncoderOptions } from "./MockRotaryEncoder.js"
export { MockKeypad, type MockKeypadOptions } from "./MockKeypad.js"
