<?php
// PHP's SoapServer: /shop is rpc/encoded, and /archive is document/literal. It sends an object that occurs twice by href.

class Shop {
  function order($order) {
    if (count($order->lines) === 0) {
      throw new SoapFault('Client', 'Nothing was ordered', null, (object) ['skus' => ['a', 'b']], 'refusal');
    }
    $order->notes = array_map(fn ($line) => "$line->sku " . gettype($line->count), $order->lines);
    $order->bill = $order->ship;
    return $order;
  }

  function tables($matrix, $pages) {
    return ['matrix' => array_map(null, ...$matrix), 'pages' => array_reverse($pages)];
  }

  function catalog() {
    $category = (object) ['name' => 'all', 'children' => []];
    $category->children[] = $category;
    return $category;
  }
}

class Archive {
  function Store($request) {
    $request->file->owner = $request->file->author;
    return $request;
  }
}

$name = $_SERVER['REQUEST_URI'] === '/shop' ? 'shop' : 'archive';
$server = new SoapServer(getenv('WSDL_FOLDER') . "/$name.wsdl", ['cache_wsdl' => WSDL_CACHE_NONE]);
$server->setClass(ucfirst($name));
$server->handle();
