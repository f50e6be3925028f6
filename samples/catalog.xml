<?xml version="1.0" encoding="UTF-8"?>
<catalog>
  <book id="007" format="paperback">
    <title>Les Misérables</title>
    <author>Victor Hugo</author>
    <price currency="EUR">12.5</price>
    <pages>1664</pages>
    <publish_date>2017-03-02</publish_date>
    <in_stock>true</in_stock>
    <categories>
      <category>Novel</category>
      <category>Crime &amp; justice</category>
    </categories>
  </book>
  <book id="008" format="ebook">
    <title>Kinder- und Hausmärchen</title>
    <author>Jacob Grimm</author>
    <author>Wilhelm Grimm</author>
    <price currency="GBP">4.99</price>
    <publish_date>2012-12-20</publish_date>
    <in_stock>false</in_stock>
    <categories>
      <category>Fairy tales</category>
    </categories>
  </book>
</catalog>
