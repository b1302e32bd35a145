export {
  type AskConfirmOptions,
  type AskManyOptions,
  type AskOneOptions,
  type AskPasswordOptions,
  type AskTextOptions,
  askConfirm,
  askMany,
  askOne,
  askPassword,
  askText,
} from './questions.ts';
