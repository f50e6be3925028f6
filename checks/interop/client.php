<?php
// Calls the rpc/encoded service at a URL with PHP's SoapClient, and prints what came back as JSON.

$shop = new SoapClient($argv[1], ['location' => $argv[2], 'cache_wsdl' => WSDL_CACHE_NONE]);
$home = (object) ['street' => 'Rue Haute', 'floor' => 2];
$order = ['ship' => $home, 'bill' => $home, 'lines' => [['sku' => 'é', 'count' => 3]], 'notes' => ['a', null]];
$result = ['order' => $shop->order($order), 'tables' => $shop->tables([[1, 2], [3, 4]], [['a'], []])];
try {
  $shop->order(['lines' => []] + $order);
} catch (SoapFault $fault) {
  $result['fault'] = [$fault->faultstring, $fault->detail->refusal->enc_value];
}
echo json_encode($result);
