import { styleTags, tags } from '@lezer/highlight';
import { parser } from '../syntax/parse.ts';

/** Its trees can be given to `check` and `foldRanges`. */
export const highlightingParser = parser.configure({
  props: [
    styleTags({
      'let in fun module open enum': tags.definitionKeyword,
      'if then else match with assert': tags.controlKeyword,
      'forall requires on implicit of': tags.keyword,
      'Some None': tags.atom,
      EnumConstant: tags.bool,
      'Integer Double Hex Sign': tags.number,
      'Text TemplateText TemplateEnd "`"': tags.string,
      'InterpolationStart Interpolation/"}"': tags.special(tags.brace),
      LineComment: tags.lineComment,
      BlockComment: tags.blockComment,
      'VariableName Wildcard': tags.variableName,
      Definition: tags.definition(tags.variableName),
      ImplicitName: tags.special(tags.variableName),
      'ModuleName Member/VariableName': tags.namespace,
      'MemberName FieldName': tags.propertyName,
      'TypeName TypeVariable ClassName': tags.typeName,
      'Operator PrefixOperator': tags.operator,
      '"=" LeftArrow TypeArrow FatArrow': tags.definitionOperator,
      '( )': tags.paren,
      '[ ]': tags.squareBracket,
      '{ }': tags.brace,
      '"," ";" ":" "." "|"': tags.separator,
    }),
  ],
});
