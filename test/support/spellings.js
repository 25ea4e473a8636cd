/** How people and `Intl` write dates and numbers. The functions stand alone, so that a browser can run them too. */

export const LOCALES =
  `en-US en-GB en-IN en-CA de de-AT de-CH fr fr-CA fr-CH es es-MX it pt-BR pt-PT nl ca fi sv da nb
  pl cs hu ro bg ru uk el tr lt he ar ar-EG ar-SA fa hi bn th vi id ja ko zh-CN zh-TW ja-JP-u-ca-japanese
  zh-TW-u-ca-roc ar-SA-u-ca-islamic-umalqura`.split(/\s+/);

/** By language: a day or a fault, and the texts that give it on 15 June 2026. */
// prettier-ignore
export const dateSpellings = {
  'en-US': [
    ['2026-12-31', '12/31/26', '12/31/2026', '12-31-2026', '12 31 2026', '12312026', '123126', '20261231', '2026-12-31',
      '2026/12/31', '2026.12.31', ' 2026-12-31\r\n', '"2026-12-31"', '31.12.2026', '２０２６－１２－３１', '٢٠٢٦-١٢-٣١',
      '\u200e12/\u200e31/\u200e2026', '2026‑12‑31', '2026年12月31日', 'Dec 31, 2026', 'DECEMBER 31ST 2026', 'Dec 31 26',
      'the 31st of December, 2026', '31-Dec-26', '31Dec2026', 'Dec-31-26', 'Thurs., Dec. 31, 2026', "Dec 31 '26",
      '2026-12-31T23:30:00Z', '2026-12-31T00:30:00.123+14:00', '2026-12-31 23:59:59-0800', '20261231T233000Z',
      '2026-12-31T10:00:00+01:00[Europe/Paris]', '12/31/2026 0:00', '12/31/26 11:59 PM', 'Dec 31, 2026 at 10 pm',
      'Thu, 31 Dec 2026 23:30:00 -0800', 'Date: Thu, 31 Dec 2026 23:30:00 +0000 (UTC)', 'Thu Dec 31 10:00:00 UTC 2026',
      'Thu Dec 31 2026 10:00:00 GMT+0200 (Eastern European Standard Time)', 'Thu 12/31/2026 9:00 AM - 10:00 AM',
      'Due: 12/31/2026', '2026-12-31Z', 'Dec 31, 2026, 10:00 AM (2 days ago)', 'On Thu, Dec 31, 2026 at 10:00 AM Ada <ada1@example.com> wrote:'],
    ['2026-03-04', '3/4/26', '03/04/2026', '2026-3-4', '4 Mar 2026'],
    ['2026-09-01', 'Sept 1, 2026'],
    ['1999-12-31', '12/31/99'],
    ['2046-01-01', '1/1/46'],
    ['1947-01-01', '1/1/47'],
    ['2026-06-16', 'Tomorrow'],
    ['order', '31/12/2026', '13/1/26'],
    ['ambiguous', '03.04.2026'],
    ['no-such-day', '2/30/2026', '2026-02-29', '2026-13-01', '0/0/2026', '0000-01-01', '2026-31-12'],
    ['weekday', 'Fri, 31 Dec 2026', 'Fri, 31 Dec 2026 10:00:00 GMT'],
    ['year', 'Dec 30-31', '30, 31 Dec', '1-2/12'],
    ['incomplete', '12/31', 'Dec 31', 'Dec 2026', '31-Dec', '12/31/202', '12/31/2', '46387', '12/31 10:30', 'Dec 31 10 am'],
    ['several', '12/30/2026\t12/31/2026', '2026-12-30\n2026-12-31', '12\t31\t2026', '12/30/2026 - 12/31/2026',
      '2026-12-30 10:00 - 2026-12-31 10:00', 'Dec 30 - Dec 31, 2026'],
    ['invalid', 'soon', '31 Foo 2026', '12/31/20266', 'before 12/31/2026', '<12/31/2026', '1'.repeat(5000)],
  ],
  'en-GB': [['2026-04-03', '3/4/26', '03.04.2026', '03042026'], ['order', '12/31/2026']],
  de: [
    ['2026-03-04', '4.3.26', '4. 3. 2026', '4. März 2026', '4. marz 2026', 'Mittwoch, den 4. März 2026', '04032026',
      '04. Mrz 26', '4. 03.26', '4.3.2026, 10 Uhr', 'Wed, 4 Mar 2026 10:00:00 +0100'],
    ['2026-06-17', 'übermorgen'],
  ],
  es: [['2026-03-03', 'mar, 3 mar 2026', 'mar 3/3/2026', '3 de marzo del 2026']],
  it: [['2026-03-01', '1° marzo 2026', '1º marzo 2026']],
  'en-CA': [['2026-12-31', '2026-12-31', '31/12/2026', '12/31/2026', '12/31/26'], ['ambiguous', '3/4/26', '3/4/2026']],
  fr: [['2026-02-01', '1er février 2026', '1 fevrier 2026', 'le 1er fév. 2026 à 10h30']],
  fi: [['2026-12-31', '31.12.2026 klo 10.30', '31. joulukuuta 2026'], ['incomplete', '31.12. 10.30']],
  pl: [['2026-12-31', '31 XII 2026', '31 grudnia 2026 r.']],
  sv: [['2026-12-31', '261231', '26-12-31', '31/12/2026'], ['ambiguous', '3/4/2026', '31/12/26']],
  ja: [['2026-12-31', '26/12/31', '令和8年12月31日', 'R8.12.31', '2026年12月31日(木)'], ['2019-05-01', '令和元年5月1日']],
  'zh-TW': [['2026-12-31', '民國115年12月31日', '115/12/31']],
  th: [['2026-12-31', '31/12/2569', '31/12/69', '31/12/2026', '2026-12-31', '๓๑ ธ.ค. ๒๕๖๙', '31 Dec 2026']],
  fa: [['2026-12-31', '۱۴۰۵/۱۰/۱۰', '10 دی 1405', '2026-12-31', '۳۱ دسامبر ۲۰۲۶']],
  hi: [['ambiguous', 'कल']],
};

// prettier-ignore
export const numberSpellings = {
  en: [
    [1234.5, '$1,234.50', ' $ 1,234.50 ', 'US$1,234.50', '1,234.50 USD', 'eur 1234.5', '1,234.50€', 'Rs.1,234.50', "1'234.5",
      '1234.5\r\n', '$\t1,234.50', '1.2345E3', '1.2345e+3', '١٬٢٣٤٫٥', '१२३४.५', '\u202a1,234.5\u202c'],
    [-1234.5, '(1,234.50)', '($1,234.50)', '$(1,234.50)', '-$1,234.50', '$-1,234.50', '1,234.50-', '—1234.5', '﹣1234.5'],
    [0.5, '$.50'],
    [500, 'Rs.500'],
    ['several', '12\t345', '12\n345', '12\r\n345\r\n', '12;345', '$12\t$345'],
    ['sign %', '45%', '45 %', '-45％', '(45%)'],
    ['sign ‰', '45‰'],
    ['sign ¢', '45¢'],
    ['sign K', '5K', '$1.2K'],
    ['sign M€', '5 M€'],
    ['sign million', '5 million'],
    ['sign kg', '12kg'],
    ['sign <', '<5'],
    ['sign €', '€1.234'],
    ['ambiguous', '$1.234,50', '12, 345', '1,2345', '١٢,٥٠٠'],
    ['invalid', '(5', '(-5)', '-(5)', '1/2', '1½', '1:30', '1-2', '$', '5..', '2026-12-31'],
    ['too-long', '1E999'],
  ],
  de: [[1234.5, '1.234,50 €', 'EUR 1.234,5'], [12, '12,-', '12,– €'], ['sign $', '$1,234'], ['ambiguous', '$1,234.50']],
  ar: [[12.5, '١٢٫٥', '12.5', '۱۲٫۵']],
  'ar-EG': [[1234.5, '1,234.5', '١٢٣٤.٥']],
  pl: [[1234.5, '1 234,50 zł']],
  ja: [[1234, '1,234円', '￥１，２３４'], ['sign 万', '1.2万'], ['sign ▲', '▲500']],
};

/** What `Intl` writes for a day that `read` does not give back. */
export function misreadDates(language, read) {
  const dateStyles = ['full', 'long', 'medium', 'short'];
  const fields = { year: 'numeric', day: 'numeric' };
  const styles = [
    {},
    { year: 'numeric', month: '2-digit', day: '2-digit' },
    ...['long', 'short'].flatMap((month) => [
      { ...fields, month },
      { ...fields, month, weekday: month },
    ]),
    ...dateStyles.flatMap((dateStyle) =>
      [undefined, ...dateStyles].map((timeStyle) => ({ dateStyle, timeStyle })),
    ),
  ];
  const year = new Date().getFullYear();
  return styles.flatMap((style, at) => {
    const format = new Intl.DateTimeFormat(language, { ...style, timeZone: at % 2 ? 'UTC' : 'Etc/GMT+3' });
    const months = style.timeStyle ? [at % 12] : Array.from({ length: 12 }, (_, month) => month);
    return months.flatMap((month) => {
      const time = new Date(Date.UTC(year, month, 1 + ((month * 5 + at) % 28), month % 2 ? 9 : 22, 5));
      const text = format.format(time);
      const got = read(text, language);
      return got === time.toJSON().slice(0, 10) ? [] : `${language}: ${text} gave ${got}`;
    });
  });
}

/** What `Intl` writes for a number that `read` neither gives back nor, where that is right, refuses for a sign. */
export function misreadNumbers(language, read) {
  const money = ['USD', 'EUR', 'CHF', 'INR', 'PLN', 'BRL', 'EGP'].flatMap((currency) =>
    ['symbol', 'narrowSymbol', 'code'].flatMap((currencyDisplay) =>
      ['standard', 'accounting'].map((currencySign) => ({
        style: 'currency',
        currency,
        currencyDisplay,
        currencySign,
      })),
    ),
  );
  const exact = [
    {},
    { useGrouping: false },
    { signDisplay: 'always' },
    ...['scientific', 'engineering'].map((notation) => ({ notation, maximumSignificantDigits: 15 })),
    ...money,
  ];
  const signed = [
    { style: 'percent' },
    { style: 'currency', currency: 'USD', currencyDisplay: 'name' },
    ...['short', 'long'].flatMap((width) => [
      { style: 'unit', unit: 'kilogram', unitDisplay: width },
      { notation: 'compact', compactDisplay: width, maximumSignificantDigits: 15 },
    ]),
  ];
  return [...exact, ...signed].flatMap((style) => {
    const format = new Intl.NumberFormat(language, style);
    return [0.05, -12.5, 1234, -1234567.25, 5e9].flatMap((value) => {
      const text = format.format(value);
      const got = read(text, language);
      const isRight = got === value || (signed.includes(style) && /^sign /.test(got));
      return isRight ? [] : `${language}: ${text} gave ${got}`;
    });
  });
}
