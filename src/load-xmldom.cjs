// CommonJS, because only `require` loads on demand without `await`, and every bundler follows it.
// This file of xmldom is its DOM without its parser, which is the larger half.
module.exports = () => require('@xmldom/xmldom/lib/dom.js');
