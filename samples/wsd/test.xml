<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sentences with model-labelled senses. -->
<corpus lang="en">
  <lexelt item="bank.n">
    <instance id="bank.101">
      <context>Close the <head>bank</head> account before you move.</context>
    </instance>
    <instance id="bank.102">
      <context>They camped on the river <head>bank</head>.</context>
    </instance>
    <instance id="bank.103">
      <context>Mist hid the far <head>bank</head> of the fjord.</context>
    </instance>
    <instance id="bank.104">
      <context>No <head>bank</head> would give him a loan.</context>
    </instance>
  </lexelt>
  <lexelt item="run.v">
    <instance id="run.101">
      <context>Her brother <head>runs</head> a garage.</context>
    </instance>
    <instance id="run.102">
      <context>The cat <head>ran</head> under a chair.</context>
    </instance>
    <instance id="run.103">
      <context>I was <head>running</head> along the road.</context>
    </instance>
  </lexelt>
</corpus>
