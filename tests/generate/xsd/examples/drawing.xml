<d:drawing xmlns:d="urn:example:drawing">
  <caption>A <em>small</em> house <link>house.html</link></caption>
  <d:color>FF8800</d:color>
  <shape xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="d:layer">
    <shape xsi:type="d:outline" id="roof" closed="true">
      <point>0 0</point>
      <width>1.5</width>
      <point>5 4</point>
      <point>10 0</point>
    </shape>
  </shape>
</d:drawing>
