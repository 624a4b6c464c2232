<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sentences with model-labelled senses. -->
<corpus lang="en">
  <lexelt item="bank.n">
    <instance id="bank.1">
      <answer instance="bank.1" senseid="bank_money"/>
      <context>The <head>bank</head> raised its rates in May.</context>
    </instance>
    <instance id="bank.2">
      <answer instance="bank.2" senseid="bank_money"/>
      <context>She opened a <head>bank</head> account for her niece.</context>
    </instance>
    <instance id="bank.3">
      <answer instance="bank.3" senseid="bank_money"/>
      <context>His <head>bank</head> account was empty by Friday.</context>
    </instance>
    <instance id="bank.4">
      <answer instance="bank.4" senseid="bank_money"/>
      <context>Two <head>banks</head> refused us a loan.</context>
    </instance>
    <instance id="bank.5">
      <answer instance="bank.5" senseid="bank_money"/>
      <context>The <head>bank</head> charges 4.5% on a loan.</context>
    </instance>
    <instance id="bank.6">
      <answer instance="bank.6" senseid="bank_money"/>
      <context>I paid the cheque into the <head>bank</head>.</context>
    </instance>
    <instance id="bank.7">
      <answer instance="bank.7" senseid="bank_money"/>
      <context>The café owes the <head>bank</head> a small fortune.</context>
    </instance>
    <instance id="bank.8">
      <answer instance="bank.8" senseid="bank_shore"/>
      <context>We ate our lunch on the river <head>bank</head>.</context>
    </instance>
    <instance id="bank.9">
      <answer instance="bank.9" senseid="bank_shore"/>
      <context>Otters dig into the river <head>bank</head> each spring.</context>
    </instance>
    <instance id="bank.10">
      <answer instance="bank.10" senseid="bank_shore"/>
      <context>A heron stood on the <head>bank</head> of the canal.</context>
    </instance>
    <instance id="bank.11">
      <answer instance="bank.11" senseid="bank_shore"/>
      <context>Willows line the <head>banks</head> of the stream.</context>
    </instance>
    <instance id="bank.12">
      <answer instance="bank.12" senseid="bank_shore"/>
      <context>The <head>bank</head> of the lake was thick with reeds.</context>
    </instance>
  </lexelt>
  <lexelt item="run.v">
    <instance id="run.1">
      <answer instance="run.1" senseid="run_move"/>
      <context>She <head>runs</head> to the station every morning.</context>
    </instance>
    <instance id="run.2">
      <answer instance="run.2" senseid="run_move"/>
      <context>The children <head>ran</head> along the beach.</context>
    </instance>
    <instance id="run.3">
      <answer instance="run.3" senseid="run_move"/>
      <context>He <head>ran</head> home in the rain.</context>
    </instance>
    <instance id="run.4">
      <answer instance="run.4" senseid="run_move"/>
      <context>Dogs <head>run</head> faster than we do.</context>
    </instance>
    <instance id="run.5">
      <answer instance="run.5" senseid="run_move"/>
      <context>We had to <head>run</head> for the last tram.</context>
    </instance>
    <instance id="run.6">
      <answer instance="run.6" senseid="run_manage"/>
      <context>My aunt <head>runs</head> a bakery in town.</context>
    </instance>
    <instance id="run.7">
      <answer instance="run.7" senseid="run_manage"/>
      <context>They <head>ran</head> a small hotel for years.</context>
    </instance>
    <instance id="run.8">
      <answer instance="run.8" senseid="run_manage"/>
      <context>Who will <head>run</head> the firm after her?</context>
    </instance>
    <instance id="run.9">
      <answer instance="run.9" senseid="run_manage"/>
      <context>Volunteers <head>run</head> the library.</context>
    </instance>
  </lexelt>
</corpus>
