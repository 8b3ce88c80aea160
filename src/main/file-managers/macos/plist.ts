import { MARK } from '../menu-files';
import { escapeXml } from '../quoting';

type Value = string | number | Value[] | { [key: string]: Value };

function encode(value: Value): string {
  if (typeof value === 'string') return `<string>${escapeXml(value)}</string>`;
  if (typeof value === 'number') return `<integer>${value}</integer>`;
  if (Array.isArray(value)) return `<array>${value.map(encode).join('')}</array>`;
  const pairs = Object.entries(value).map(([key, item]) => `<key>${key}</key>${encode(item)}\n`);
  return `<dict>\n${pairs.join('')}</dict>`;
}

export function plist(value: Value): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<!-- ${MARK} -->
<plist version="1.0">
${encode(value)}
</plist>
`;
}
