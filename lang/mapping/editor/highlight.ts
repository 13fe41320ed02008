import { styleTags, tags } from '@lezer/highlight';
import { parser } from '../syntax/parse.ts';

export const highlightingParser = parser.configure({
  props: [
    styleTags({
      'if else is not': tags.controlKeyword,
      'true false null': tags.atom,
      'Integer Float': tags.number,
      'String Template': tags.string,
      LineComment: tags.lineComment,
      BlockComment: tags.blockComment,
      Variable: tags.variableName,
      NewName: tags.definition(tags.variableName),
      'Member/Key': tags.propertyName,
      'FunctionName Method/Key': tags.namespace,
      TypeName: tags.typeName,
      'Operator PrefixOperator "..."': tags.operator,
      '"#" ":=" "=>"': tags.definitionOperator,
      '( )': tags.paren,
      '[ ]': tags.squareBracket,
      '{ }': tags.brace,
      '"," ";" ":" "."': tags.separator,
    }),
  ],
});
