import { type Decoder, XMLInnerXML, XMLType } from 'xml-codable';

class Detail {
  @XMLInnerXML() xml!: string;
}

/** SOAP 1.1, 4.4. Its children are in no namespace, whatever the default is around it. */
@XMLType({ namespaces: { '': '' } })
export class Fault {
  constructor(
    readonly code: string,
    readonly reason: string,
    /** The service's own markup. */
    readonly detail: string | undefined,
  ) {}

  static decodeXML(decoder: Decoder): Fault {
    const fault = decoder.keyedContainer();
    // Some servers, the `soap` package among them, put a fault of SOAP 1.2 in an envelope of 1.1.
    if (fault.contains('soap:Code')) {
      const code = fault.nested('soap:Code').keyedContainer().decode(String, 'soap:Value');
      const [reason = ''] = fault.nested('soap:Reason').keyedContainer().decode([String], 'soap:Text');
      return new Fault(code, reason, fault.decodeIfPresent(Detail, 'soap:Detail')?.xml);
    }
    const detail = fault.decodeIfPresent(Detail, 'detail')?.xml;
    return new Fault(fault.decode(String, 'faultcode'), fault.decode(String, 'faultstring'), detail);
  }
}
