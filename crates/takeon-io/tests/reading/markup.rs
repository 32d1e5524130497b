//! Web pages and XML that are exported under the name `.xls`.

use crate::{read, refuses};

pub const PAGE: &str = r#"<html><head><meta charset=utf-8><style>td > b { color: red }</style></head><body>
<table><tr><td colspan=4><b>Bookings</b></table>
<TABLE><tr><th>Floor<th>Booking<br>no.<th>Check-in<th>Check-out<th>Total
<tr><td rowspan=2>First<td>R&amp;D<td>2027-03-02<td>2027-03-07<td>1&nbsp;000,50&nbsp;&euro;
<tr><td><a href="x?a=1&b=2">B</a><script>if (a <td) {}</script><td>
  2027-03-14 <td>2027-03-16<td><span>7</span>,00 €</td></tr>
<tr><td colspan="4">Total<td>1 007,50 €</TABLE></body></html>"#;

pub const XML: &str = r#"<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="s1"/></Styles><Worksheet ss:Name="Hires"><Table>
<Row ss:Index="3"><Cell ss:MergeAcross="1"><Data ss:Type="String">Booking</Data></Cell><Cell><Data ss:Type="String">Date</Data></Cell>
<Cell><Data ss:Type="String">Time</Data></Cell><Cell><Data ss:Type="String">Hours</Data></Cell><Cell><Data ss:Type="String">Price</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">R&amp;<![CDATA[<D>]]></Data><Comment><ss:Data>Regular</ss:Data></Comment></Cell>
<Cell ss:Index="3"><Data ss:Type="DateTime">2027-03-02T00:00:00.000</Data></Cell>
<Cell><Data ss:Type="DateTime">1899-12-31T09:30:00.000</Data></Cell><Cell><Data ss:Type="Number">2</Data></Cell>
<Cell><Data ss:Type="Number">0.30000000000000004</Data></Cell></Row></Table></Worksheet></Workbook>"#;

#[test]
fn a_web_page_s_table() {
    assert_eq!(read(PAGE, ""), "R&D 2027-03-02 2027-03-07 1000.50; B 2027-03-14 2027-03-16 7.00");
    refuses(&PAGE[..PAGE.find(",00 €").unwrap()], "", &["cut off"]);
    assert_eq!(read("<Draft>\nstart,end,price\n0,5,3\n", ""), "1 0 5 3");
}

#[test]
fn a_workbook_in_plain_xml() {
    assert_eq!(read(XML, ""), "R&<D> 2027-03-02T09:30 2027-03-02T11:30 0.30");
    refuses(XML.replace(">2<", ">-2<"), "", &["row 4", "\"Hours\""]);
    refuses(XML.trim_end_matches("</Workbook>"), "", &["cut off"]);
}
