<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
  <s:Body>
    <GetTideResponse xmlns="urn:example:tides">
      <HighWater>2026-12-24T12:10:00+01:00</HighWater>
      <Metres>3.4</Metres>
    </GetTideResponse>
  </s:Body>
</s:Envelope>
