"""Calls the hotel and the archive under a URL with zeep, and prints what came back as JSON."""

import json
import sys

from requests import Session
from zeep import Client, Transport
from zeep.exceptions import Fault
from zeep.wsse.username import UsernameToken

url, version = sys.argv[1:]
session = Session()
session.trust_env = False


def service(name, binding, **options):
    client = Client(f"{url}/{name}?wsdl", transport=Transport(session=session), **options)
    return client.create_service(f"{{urn:{name}}}{binding}", f"{url}/{name}")


hotel = service("hotel", "Hotel" + version.replace(".", ""), wsse=UsernameToken("ann", "secret"))
booked = hotel.Book("Zoë", "2027-03-01", 2, _soapheaders={"session": {"token": "abc"}})
result = {"reference": booked.body.reference, "bedrooms": booked.body.room.bedrooms, "left": booked.header.quota.left}
result["cancelled"] = hotel.Cancel("R1")
try:
    hotel.Book("Zoë", "2027-03-01", 99)
except Fault as fault:
    result["fault"] = [fault.code.split(":")[1], fault.message, fault.detail.findtext(".//{urn:hotel}nextFree")]

archive = service("archive", "Plain" if version == "1.1" else "Addressed")
result["content"] = list(archive.Store({"name": "a", "content": bytes([0, 255, 13, 10, 1])}).content)
print(json.dumps(result))
