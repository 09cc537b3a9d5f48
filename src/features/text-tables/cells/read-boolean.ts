import { badText } from '../table-problem';

export function readBoolean(text: string): boolean {
  if (/^(?:true|t|yes|y|on|1)$/i.test(text)) return true;
  if (/^(?:false|f|no|n|off|0)$/i.test(text)) return false;
  throw badText(text, 'is not a boolean', 'Write true or false, yes or no, or 1 or 0');
}
