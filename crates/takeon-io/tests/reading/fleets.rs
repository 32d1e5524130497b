//! Fleet files.

use takeon_io::{Answer, Error};

use crate::{answer, fails, file, has_all, options, solve};

const ORDERS: &str = "id,start,end,price,type\nA,0,5,10,Double\nB,0,5,8,double\nC,0,5,6,Suite\n";

pub fn on_fleet(orders: &str, fleet: impl AsRef<[u8]>, flags: &str) -> Result<Answer, Error> {
    let mut options = options(flags);
    options.fleet = Some(file("fleet.csv", fleet));
    solve(orders, &options)
}

/// The units in use, in the order of their names.
#[track_caller]
fn used(fleet: impl AsRef<[u8]>, flags: &str) -> String {
    let answer = on_fleet(ORDERS, fleet, flags).unwrap();
    let mut units: Vec<_> =
        answer.orders().flat_map(|order| order.units()).map(|unit| unit.to_string()).collect();
    units.sort();
    units.join(" ")
}

#[test]
fn a_fleet_is_read_as_orders_are() {
    for fleet in [
        &b"unit,type\n101,Double\n102,Double\n201,Suite\n"[..],
        b"Our rooms\r\n\r\nRoom no.;Room type;Sleeps\r\n101 ;Double;2\r\n102;DOUBLE;2\r\n201;Suite;4\r\nTotal;;8\r\n",
        b"Zimmer\tKategorie\tGr\xf6\xdfe\n101\tDouble\t20\n102\tDouble\t20\n201\tSuite\t40\n",
        br#"[{"name":101,"type":"Double"},{"name":102,"type":"Double"},{"name":201,"type":"Suite"}]"#,
    ] {
        assert_eq!(used(fleet, ""), "101 102 201");
    }
    assert_eq!(used("Room type,Rooms\nDouble,2\nSuite,1\nAttic,0\n", ""), "Double-1 Double-2 Suite");
}

#[test]
fn a_last_unit_may_have_a_name_like_a_total() {
    assert_eq!(used("unit,type\n101,Double\nSumma,Double\n", ""), "101 Summa");
    assert_eq!(used("unit,type\n101,Double\nVilla Summa,Suite\n", ""), "101 Villa Summa");
    assert_eq!(used("type,count\nDouble,1\nTotal rooms,1\n", ""), "Double");
}

#[test]
fn headings_and_states_in_a_fleet_are_told() {
    let told = |fleet| on_fleet(ORDERS, fleet, "").unwrap().reading().lines().join("\n");
    let floors = "Room,Type\nFirst floor,\n101,Double\nSecond floor,\n201,Suite\n2 rooms in total,\n";
    has_all(&told(floors), &["lists 2 units", "\"First floor\", are taken for no unit"]);
    has_all(
        &told("Room,Type\nRose room,Double\nGarden hut,\n"),
        &["lists 2 units", "\"Garden hut\", count as units"],
    );
    has_all(&told("unit,type\n101,Double\nspare bed,\n"), &["count as units"]);
    for fleet in ["Room,Type,Status\n101,Double,Sold\n", "Room,Type,Remark\n101,Double,Out of order\n"] {
        has_all(&told(fleet), &["is not read, so every unit may be given orders"]);
    }
}

#[cfg(feature = "highs")]
#[test]
fn a_column_of_the_fleets_types_is_the_type() {
    let fleet = "unit,type\nV1,Small\nV2,Large\n";
    let total = |orders: &str, flags| on_fleet(orders, fleet, flags).unwrap().total().unwrap().to_string();
    let orders = "start,end,Van size,price\n0,3,Large,300\n0,3,large,200\n";
    assert_eq!((total(orders, ""), total(orders, "--column type=")), ("300".into(), "500".into()));
    assert_eq!(total("start,end,Wish,price\n0,3,Large,3\n0,3,Large,2\n5,6,,1\n5,6,,1\n", ""), "7");
    fails(on_fleet("start,end,Asked,Given,price\n0,3,Small,Large,3\n", fleet, ""), &["--column type="]);
}

#[cfg(feature = "highs")]
#[test]
fn a_unit_may_serve_other_types() {
    for serves in ["Suite|Double", "\"suite, double\""] {
        assert_eq!(used(format!("unit,type,count,serves\nV,Villa,3,{serves}\n"), ""), "V-1 V-2 V-3");
    }
}

#[test]
fn a_type_matches_however_its_accents_and_spaces_are_written() {
    let answer =
        on_fleet("start,end,price,type\n0,5,3,Suite Süd\n", "unit,type\nA,suite\u{a0} Su\u{308}d\n", "");
    assert_eq!(answer.unwrap().total().unwrap().to_string(), "3");
}

#[test]
fn guessed_columns_and_unknown_types_are_told() {
    let answer = on_fleet(ORDERS, "Room type,Rooms\nDouble,2\n", "").unwrap();
    has_all(
        &answer.reading().lines().join("\n"),
        &["fleet.csv lists 2 units", "count = \"Rooms\"", "the type \"Suite\""],
    );
}

#[test]
fn a_column_of_the_fleet_can_be_named() {
    let fleet = "Vehicle,Registration,type\nFord,AB1,Double\nFord,AB2,Double\n";
    fails(on_fleet(ORDERS, fleet, ""), &["fleet.csv", "--column unit="]);
    assert_eq!(used(fleet, "--column unit=Registration"), "AB1 AB2");
    fails(on_fleet(ORDERS, "unit\nA\n", "--column unit=Registration"), &["no column is headed"]);
}

#[test]
fn a_bad_fleet_is_refused() {
    for (fleet, parts) in [
        ("unit,type\nA,x\nA,y\n", ["row 3", "listed already"]),
        ("unit,count\nA-2,1\nA,2\n", ["row 3", "\"A-2\""]),
        ("unit,count\nA,-1\n", ["row 2", "negative"]),
        ("unit,count\nA,-9223372036854775808\n", ["row 2", "digits"]),
        ("unit,count\nA,two\n", ["row 2", "not a number"]),
        ("unit,type\n,x\n", ["row 2", "no name"]),
        ("unit,type\nA|B,x\n", ["row 2", "rename"]),
        ("unit,type\n", ["fleet.csv", "no units"]),
        ("colour\nred\n", ["fleet.csv", "no unit column"]),
    ] {
        fails(on_fleet(ORDERS, fleet, ""), &parts);
    }
    fails(on_fleet("start,end,price,unit\n0,1,1,van\n", "unit,count\nvan,2\n", ""), &["row 2", "van-1"]);
    fails(on_fleet(ORDERS, "unit\nA\n", "--units 2"), &["--units and --fleet"]);
}

#[test]
fn a_group_is_the_same_in_any_letter_case() {
    let answer = answer("start,end,price,group\n0,1,5,Ames\n2,3,7,AMES\n", "");
    assert_eq!(answer.total().unwrap().to_string(), "7");
}
