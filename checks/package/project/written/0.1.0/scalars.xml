<scalars id="7" label="a &quot;b&quot;&#10;&#9;&lt;c&gt;" sizes="1 2 3" state="final">
  <id>7</id>
  <text>café &amp; thé 😀</text>
  <text>&#32;padded&#32;</text>
  <text/>
  <text>one&#13;
two</text>
  <script><![CDATA[a[b[0]]]]><![CDATA[>1]]></script>
  <numbers>
    <n>19.9</n>
    <n>1000000000000000000000</n>
    <n>-0.0000001</n>
    <n>INF</n>
    <n>NaN</n>
  </numbers>
  <serial>1180591620717411303424</serial>
  <done>false</done>
  <at>2024-02-29T13:05:00.250Z</at>
  <day>2024-02-29</day>
  <sent>Thu, 29 Feb 2024 13:05:00 GMT</sent>
  <stamp>1709211900</stamp>
  <local>29.02.2024 13:05</local>
  <blob>AP8Q</blob>
  <digest>abcd</digest>
  <link>https://example.org/?a=1&amp;b=2</link>
  <none xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>
</scalars>