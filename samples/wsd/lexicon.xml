<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="languageCoding" val="ISO 639-3"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="language" val="eng"/>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="bank"/>
      </Lemma>
      <Sense id="bank_money">
        <SenseExample>
          <feat att="text" val="The bank turned down the loan."/>
        </SenseExample>
      </Sense>
      <Sense id="bank_shore">
        <Context>
          <TextRepresentation>
            <feat att="writtenForm" val="Reeds grow where the river meets its bank."/>
          </TextRepresentation>
        </Context>
        <SenseExample>
          <feat att="text" val="The river rose above its banks."/>
        </SenseExample>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="verb"/>
      <Lemma>
        <feat att="writtenForm" val="run"/>
      </Lemma>
      <Sense id="run_manage">
        <SenseExample>
          <feat att="text" val="They run a hotel by the sea."/>
        </SenseExample>
      </Sense>
    </LexicalEntry>
  </Lexicon>
</LexicalResource>
