"""A spyne service that takes an upload, and answers with its size and its hash. It prints its port."""

from hashlib import sha256
from wsgiref.simple_server import make_server

from spyne import Application, ByteArray, ServiceBase, Unicode, rpc
from spyne.protocol.soap import Soap11
from spyne.server.wsgi import WsgiApplication


class Uploads(ServiceBase):
    @rpc(Unicode, ByteArray, _returns=Unicode)
    def upload(context, name, content):
        data = b"".join(content)
        return f"{name} {len(data)} {sha256(data).hexdigest()}"


application = Application([Uploads], "urn:uploads", in_protocol=Soap11(), out_protocol=Soap11())
server = make_server("127.0.0.1", 0, WsgiApplication(application))
print(f"http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
