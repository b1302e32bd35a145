export { Button, type ButtonProps } from './button.ts';
export { Checkbox, type CheckboxProps } from './checkbox.ts';
export type { Choice } from './choices.ts';
export { Field, type FieldProps } from './field.ts';
export { Form, type FormProps } from './form.ts';
export { RadioGroup, type RadioGroupProps } from './radio-group.ts';
export { Select, type SelectProps } from './select.ts';
export { TextArea, type TextAreaProps } from './text-area.ts';
export { TextInput, type TextInputProps } from './text-input.ts';
