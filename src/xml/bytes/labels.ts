/**
 * Names that `TextDecoder` lacks or that it merges with another encoding, matched in lower case without punctuation
 * or an `x-` prefix.
 */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf8(n|bom|sig|mb[34])?|cp65001)$/, 'utf-8'],
  [/^(utf16|ucs2|iso10646ucs2|(cs)?unicode)$/, 'utf-16'],
  [/^(utf16le|ucs2le|unicodelittle|cp1200)$/, 'utf-16le'],
  [/^(utf16be|ucs2be|unicodebig|cp1201)$/, 'utf-16be'],
  [/^((us|cs)?ascii|us|iso646us|ansix3419[68][68]|(cp|ibm)367)$/, 'us-ascii'],
  [/^((iso)?88591(1987)?|(csiso|iso)?latin1|l1|isoir100|(cp|ibm)819)$/, 'iso-8859-1'],
  [/^(?:iso)?8859(\d\d?)$/, 'iso-8859-$1'],
  [/^(iso)?latin7$/, 'iso-8859-13'],
  [/^(iso)?latin8$/, 'iso-8859-14'],
  [/^(iso)?latin9$/, 'iso-8859-15'],
  [/^(iso)?latin10$/, 'iso-8859-16'],
  [/^(?:cp|ms|win|windows|windowscp|ansi)?(125\d|874)$/, 'windows-$1'],
  [/^((cp|ms|win|windows)(932|31j)|shiftjis|sjis(win)?|mskanji)$/, 'shift_jis'],
  // GB 18030 contains GBK and GB 2312, and files that declare the smaller sets often use more.
  [/^((cp|ms|win|windows)936|gb(k|2312|18030)(80|20\d\d)?|euccn)$/, 'gb18030'],
  [/^((cp|ms|win|windows)949|euckr|uhc|ksc5601(198[79])?|ksx1001)$/, 'euc-kr'],
  [/^((cp|ms|win|windows)950|big5(hkscs)?)$/, 'big5'],
  [/^(eucjp|ujis|cp51932)$/, 'euc-jp'],
  [/^(iso2022jp|cp5022[01])$/, 'iso-2022-jp'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^(macroman|cp10000)$/, 'macintosh'],
  [/^(mac(cyrillic|ukrainian)|cp10007)$/, 'x-mac-cyrillic'],
  [/^tis620$/, 'windows-874'],
];

/**
 * The encoding that a label stands for, if this platform can read it. Names are those of the Encoding Standard, and
 * `us-ascii`, `iso-8859-1` and `utf-16` (of either byte order), which it does not tell from their neighbours.
 */
export function encodingNamed(label: string): string | undefined {
  if (label === 'UTF-8' || label === 'utf-8') return 'utf-8';
  const key = label.toLowerCase().replace(/^x[-_]|[^a-z\d]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(key));
  if (alias === undefined) return platformName(label) ?? platformName(label.replaceAll('_', '-')) ?? platformName(key);
  const name = key.replace(alias[0], alias[1]);
  return /^(utf-|us-ascii$|iso-8859-1$)/.test(name) ? name : platformName(name);
}

function platformName(label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding === 'gbk' ? 'gb18030' : encoding;
  } catch {
    return undefined;
  }
}

export function isUtf16(encoding: string | undefined): boolean {
  return encoding === 'utf-16' || encoding === 'utf-16le' || encoding === 'utf-16be';
}
