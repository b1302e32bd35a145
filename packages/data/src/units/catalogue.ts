// Grafana's units, by their ids. Those that are written alike are in one table.

/** Written after the figure, which is never scaled. */
// biome-ignore format: a table
export const PLAIN: Readonly<Record<string, string>> = {
  humidity: '%H', dB: 'dB', lux: 'lux', ppm: 'ppm', grad: 'grad', arcmin: 'arcmin',
  arcsec: 'arcsec', pixel: 'px', accMS2: 'm/sec²', accFS2: 'f/sec²', accG: 'g', degree: '°',
  radian: 'rad', areaM2: 'm²', areaF2: 'ft²', areaMI2: 'mi²', acres: 'ac', hectares: 'ha',
  conppb: 'ppb', conngm3: 'ng/m³', conngNm3: 'ng/Nm³', conμgm3: 'μg/m³', conμgNm3: 'μg/Nm³',
  conmgm3: 'mg/m³', conmgNm3: 'mg/Nm³', congm3: 'g/m³', congNm3: 'g/Nm³', conmgdL: 'mg/dL',
  conmmolL: 'mmol/L', dBm: 'dbm', flowgpm: 'gpm', flowcms: 'cms', flowcfs: 'cfs', flowcfm: 'cfm',
  litreh: 'L/h', flowlpm: 'L/min', flowmlpm: 'mL/min', masslb: 'lb', masst: 't', lengthcm: 'cm',
  lengthin: 'in', lengthft: 'ft', lengthmi: 'mi', pressurehpa: 'hPa', pressurekpa: 'kPa',
  pressurehg: '"Hg', rotrpm: 'rpm', rotrads: 'rad/s', rotdegs: '°/s', celsius: '°C',
  fahrenheit: '°F', farenheit: '°F', kelvin: 'K', velocityms: 'm/s', velocitykmh: 'km/h',
  velocitymph: 'mph', velocityknot: 'kn', m3: 'm³', Nm3: 'Nm³', dm3: 'dm³', gallons: 'gal',
};

/** By thousands. A prefix before a space is that of the unit that the value comes in. */
// biome-ignore format: a table
export const METRIC: Readonly<Record<string, string>> = {
  sishort: '', candela: 'cd', flops: 'FLOPS', mflops: 'M FLOPS', gflops: 'G FLOPS',
  tflops: 'T FLOPS', pflops: 'P FLOPS', eflops: 'E FLOPS', zflops: 'Z FLOPS', yflops: 'Y FLOPS',
  decbytes: 'B', decbits: 'b', deckbytes: 'k B', decmbytes: 'M B', decgbytes: 'G B',
  dectbytes: 'T B', decpbytes: 'P B', pps: 'p/s', Bps: 'B/s', KBs: 'k B/s', MBs: 'M B/s',
  GBs: 'G B/s', TBs: 'T B/s', PBs: 'P B/s', bps: 'b/s', Kbits: 'k b/s', Mbits: 'M b/s',
  Gbits: 'G b/s', Tbits: 'T b/s', Pbits: 'P b/s', watt: 'W', kwatt: 'k W', megwatt: 'M W',
  gwatt: 'G W', mwatt: 'm W', Wm2: 'W/m²', voltamp: 'VA', kvoltamp: 'k VA', voltampreact: 'VAr',
  kvoltampreact: 'k VAr', watth: 'Wh', watthperkg: 'Wh/kg', kwatth: 'k Wh', kwattm: 'k W-Min',
  mwatth: 'M Wh', amph: 'Ah', kamph: 'k Ah', mamph: 'm Ah', joule: 'J', ev: 'eV', amp: 'A',
  kamp: 'k A', mamp: 'm A', volt: 'V', kvolt: 'k V', mvolt: 'm V', mohm: 'm Ω', ohm: 'Ω',
  kohm: 'k Ω', Mohm: 'M Ω', farad: 'F', µfarad: 'µ F', nfarad: 'n F', pfarad: 'p F',
  ffarad: 'f F', henry: 'H', mhenry: 'm H', µhenry: 'µ H', lumens: 'Lm', forceNm: 'Nm',
  forcekNm: 'k Nm', forceN: 'N', forcekN: 'k N', Hs: 'H/s', KHs: 'k H/s', MHs: 'M H/s',
  GHs: 'G H/s', THs: 'T H/s', PHs: 'P H/s', EHs: 'E H/s', massmg: 'm g', massg: 'g',
  masskg: 'k g', lengthmm: 'm m', lengthm: 'm', lengthkm: 'k m', pressurembar: 'm bar',
  pressurebar: 'bar', pressurekbar: 'k bar', pressurepa: 'Pa', radbq: 'Bq', radci: 'Ci',
  radgy: 'Gy', radrad: 'rad', radsv: 'Sv', radmsv: 'm Sv', radusv: 'µ Sv', radrem: 'rem',
  radexpckg: 'C/kg', radr: 'R', radsvh: 'Sv/h', radmsvh: 'm Sv/h', radusvh: 'µ Sv/h',
  hertz: 'Hz', rothz: 'Hz', rotkhz: 'k Hz', rotmhz: 'M Hz', rotghz: 'G Hz', mlitre: 'm L',
  litre: 'L',
};

/** The same, by 1,024. */
// biome-ignore format: a table
export const BINARY: Readonly<Record<string, string>> = {
  bytes: 'B', kbytes: 'K B', mbytes: 'M B', gbytes: 'G B', tbytes: 'T B', pbytes: 'P B', bits: 'b',
  binBps: 'B/s', KiBs: 'K B/s', MiBs: 'M B/s', GiBs: 'G B/s', TiBs: 'T B/s', PiBs: 'P B/s',
  binbps: 'b/s', Kibits: 'K b/s', Mibits: 'M b/s', Gibits: 'G b/s', Tibits: 'T b/s',
  Pibits: 'P b/s',
};

/** As `1.50K req/s`. */
// biome-ignore format: a table
export const COUNTED: Readonly<Record<string, string>> = {
  cps: 'c/s', ops: 'ops/s', reqps: 'req/s', rps: 'rd/s', wps: 'wr/s', iops: 'io/s', eps: 'evt/s',
  mps: 'msg/s', recps: 'rec/s', rowsps: 'rows/s', cpm: 'c/m', opm: 'ops/m', reqpm: 'req/m',
  rpm: 'rd/m', wpm: 'wr/m', epm: 'evts/m', mpm: 'msgs/m', recpm: 'rec/m', rowspm: 'rows/m',
};

/** After `currency`. The figure goes in place of the `#`. */
// biome-ignore format: a table
export const CURRENCIES: Readonly<Record<string, string>> = {
  USD: '$#', GBP: '£#', EUR: '€#', JPY: '¥#', RUB: '₽#', UAH: '₴#', BRL: 'R$#', DKK: '#kr',
  ISK: '#kr', NOK: '#kr', SEK: '#kr', CZK: 'czk#', CHF: 'CHF#', PLN: 'PLN#', BTC: '฿#',
  mBTC: 'mBTC#', μBTC: 'μBTC#', ZAR: 'R#', INR: '₹#', KRW: '₩#', IDR: 'Rp#', PHP: 'PHP#',
  VND: '#đ', TRY: '#₺', MYR: 'RM#', XPF: 'XPF#', BGN: 'BGN#', PYG: '₲#', UYU: 'UYU#', ILS: '₪#',
};
