<drawing xmlns="urn:example:drawing" xmlns:g="urn:example:geometry" edited-by="a">
  <shape id="s"/>
  <shape xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="g:circle" id="c">
    <g:radius>2.5</g:radius>
  </shape>
  <caption>A <b>round</b><br/> thing</caption>
  <grid-lines>
    <item>1</item>
    <item>2</item>
  </grid-lines>
  <grid-lines/>
  <grid-lines>
    <item>3</item>
  </grid-lines>
  <labels>
    <en>circle</en>
    <de>Kreis</de>
  </labels>
  <preset>A4</preset>
  <note>see <i>this</i> &amp; that</note>
</drawing>