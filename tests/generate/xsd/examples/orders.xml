<Order xmlns="urn:example:orders" version="2.0">
  <ID>AB-17</ID>
  <Placed>2024-03-01T09:30:00.250+01:00</Placed>
  <CardNumber>4000 0000</CardNumber>
  <Expires>2027-05</Expires>
  <Line>
    <Article>Tea</Article>
    <Quantity>2</Quantity>
    <UnitPrice currency="EUR">4.50</UnitPrice>
  </Line>
  <Remark xml:lang="fr">Sonnez deux fois</Remark>
  <x:gift xmlns:x="urn:example:extras">yes</x:gift>
</Order>
