<Invoice xmlns="urn:example:invoice" number="2026-0042">
  <Issued>2026-11-24</Issued>
  <DueDate>24.12.2026</DueDate>
  <Line>
    <Item>Green tea, 250 g</Item>
    <Quantity>2</Quantity>
    <Price currency="EURO">9.90</Price>
    <!-- Only strict objects to an unknown element. -->
    <Discount>0</Discount>
  </Line>
  <Total currency="EUR">19.80</Total>
</Invoice>
