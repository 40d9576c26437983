import { aPattern } from '../path/checks.js';
import { Editor } from './editor.js';
import { setEdit } from './edits/set.js';

export function setValue(value: unknown, path: unknown, newValue: unknown): unknown {
  const editor = new Editor();
  editor.open(value);
  setEdit(aPattern(path, 'set: path'), newValue)(editor);
  return editor.commit();
}
