// ESLint's selectors for words that would reach the user without passing through the catalogue.
const WORD = '/[A-Za-z]{2}/';
const SHOWN =
  '/^(alt|aria-(label|description|valuetext|roledescription)|(button|cancel)?[lL]abel|body|detail|error|failed|hint|message|placeholder|summary|title)$/';

const WORDS = [`Literal[value=${WORD}]`, `TemplateLiteral > TemplateElement[value.raw=${WORD}]`];
const CHOICES = ['', 'ConditionalExpression > ', 'LogicalExpression > '];

const PLACES = [
  `JSXAttribute[name.name=${SHOWN}] > `,
  `JSXAttribute[name.name=${SHOWN}] > JSXExpressionContainer > `,
  ':matches(JSXElement, JSXFragment) > JSXExpressionContainer > ',
  `ObjectExpression > Property[key.name=${SHOWN}] > `,
];

const literals = PLACES.flatMap((place) =>
  CHOICES.flatMap((choice) => WORDS.map((word) => place + choice + word)),
);

export const uncataloguedText = [
  {
    selector: [`JSXText[value=${WORD}]`, ...literals].join(', '),
    message: 'What the user reads belongs in src/shared/text, so that it is translated.',
  },
  {
    selector: 'ImportSpecifier[imported.name="t"]',
    message: 'Messages are collected only from src/shared/text.',
  },
];
