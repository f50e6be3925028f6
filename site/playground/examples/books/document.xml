<!-- Change anything. Try "many" for the pages. -->
<shelf>
  <book id="007">
    <title>Emma</title>
    <author>Jane Austen</author>
    <pages>474</pages>
    <price>9.90</price>
  </book>
  <book id="042">
    <title>The Gilded Age</title>
    <author>Mark Twain</author>
    <author>Charles Dudley Warner</author>
    <pages>574</pages>
  </book>
</shelf>
